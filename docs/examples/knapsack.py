import sys

VALUES = [92, 57, 49, 68, 60, 43, 67, 84, 87, 72, 31, 55]
WEIGHTS = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 12, 27]


def fitness(genome: str) -> float:
    packed = [item for item, bit in enumerate(genome) if bit == "1"]
    if sum(WEIGHTS[item] for item in packed) > 200:
        return float("-inf")
    return sum(VALUES[item] for item in packed)


for line in sys.stdin:
    genome = line.strip()
    print(fitness(genome) if genome else "", flush=not genome)
