using Akka.Configuration;
using Akka.Dispatch;

namespace SsEa.Actors.Hosting;

/// <summary>
/// One thread that sleeps as soon as it has nothing to do. Akka's own executors spin for a while first, on the cores
/// that should be computing. <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class SleepingExecutor(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new Service(id);

    private sealed class Service : ExecutorService
    {
        private readonly Queue<IRunnable> _tasks = [];
        private bool _isShutDown;

        public Service(string id)
            : base(id) => new Thread(Work) { Name = id, IsBackground = true }.Start();

        public override void Execute(IRunnable run)
        {
            lock (_tasks)
            {
                if (_isShutDown)
                {
                    throw new RejectedExecutionException($"{Id} is shut down.");
                }

                _tasks.Enqueue(run);
                Monitor.Pulse(_tasks);
            }
        }

        public override void Shutdown()
        {
            lock (_tasks)
            {
                _isShutDown = true;
                Monitor.Pulse(_tasks);
            }
        }

        private void Work()
        {
            while (Take() is { } task)
            {
                try
                {
                    task.Run();
                }
                catch (Exception)
                {
                    // An actor's faults go to its supervisor. Like Akka's executors, this one outlives any other.
                }
            }
        }

        /// <summary>The next task, or null once all are done and no more can come.</summary>
        private IRunnable? Take()
        {
            lock (_tasks)
            {
                while (_tasks.Count == 0 && !_isShutDown)
                {
                    Monitor.Wait(_tasks);
                }

                return _tasks.TryDequeue(out var task) ? task : null;
            }
        }
    }
}
