// The least that any program on Akka.NET does. The start-up benchmark compares the tool with it.
await Akka.Actor.ActorSystem.Create("bare", "akka.loglevel = OFF").Terminate();
