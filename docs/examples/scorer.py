import sys


def fitness(genome: str) -> float:
    return genome.count("1")


for line in sys.stdin:
    genome = line.strip()
    print(fitness(genome) if genome else "", flush=not genome)
