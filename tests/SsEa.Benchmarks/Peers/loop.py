"""The model in DEAP: OneMax on a ring of degree 4.

    loop.py NODES BITS GENERATIONS SEED

It prints the updates and their seconds.
"""

import random
import sys
import time
from typing import Any

from deap import base, creator, tools

creator.create("Fitness", base.Fitness, weights=(1.0,))
creator.create("Individual", list, fitness=creator.Fitness)


def evaluated(bits: list[int]) -> Any:
    individual = creator.Individual(bits)
    individual.fitness.values = (sum(bits),)
    return individual


def step(population: list[Any], node: int) -> Any:
    parent = population[(node + random.choice((-2, -1, 1, 2))) % len(population)]
    # DEAP's own clone is a deep copy, which would take several times as long as all the rest.
    (bits,) = tools.mutFlipBit(list(parent), indpb=1 / len(parent))
    child = evaluated(bits)
    return child if child.fitness >= population[node].fitness else population[node]


def main(nodes: int, length: int, generations: int, seed: int) -> None:
    random.seed(seed)
    population = [evaluated(random.choices((0, 1), k=length)) for _ in range(nodes)]
    started = time.perf_counter()
    for _ in range(generations):
        population = [step(population, node) for node in range(nodes)]
    print(nodes * generations, time.perf_counter() - started)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
