"""Every measurement of speed, memory and load in turn: `python -m benchmarks`."""

from benchmarks import classroom, dashboard, player, reading, speed, tune

for benchmark in (speed, dashboard, player, tune, reading, classroom):
    print(f"\n## {benchmark.__name__}\n", flush=True)
    benchmark.main()
