package dev.heddle.samples.weak;

import dev.heddle.Scenario;

/** The programs of {@link AlgorithmsTest}. */
enum Algorithm {
  DOUBLE_CHECKED,
  DEKKER,
  LAMPORT,
  PETERSON,
  SZYMANSKI,
  LATCH,
  LATCH_BOUNDED,
  PARKER,
  FIB_TRUE,
  FIB_TRUE_JOIN,
  FIB_FALSE,
  FIB_FALSE_JOIN,
  INDEXER,
  STACK_SAFE,
  STACK_UNSAFE,
  CHASE_LEV,
  SEQLOCK,
  SPSC_RING;

  Scenario with(Fences fences) {
    return switch (this) {
      case DOUBLE_CHECKED -> new DoubleCheckedLocking(fences);
      case DEKKER -> new Dekker(fences);
      case LAMPORT -> new Lamport(fences);
      case PETERSON -> new Peterson(fences);
      case SZYMANSKI -> new Szymanski(fences);
      case LATCH -> new PostgresLatch(fences, /* givesUp= */ false);
      case LATCH_BOUNDED -> new PostgresLatch(fences, /* givesUp= */ true);
      case PARKER -> new Parker(fences);
      case FIB_TRUE -> new Fibonacci(Fibonacci.PEAK, /* joins= */ false);
      case FIB_TRUE_JOIN -> new Fibonacci(Fibonacci.PEAK, /* joins= */ true);
      case FIB_FALSE -> new Fibonacci(Fibonacci.PEAK - 1, /* joins= */ false);
      case FIB_FALSE_JOIN -> new Fibonacci(Fibonacci.PEAK - 1, /* joins= */ true);
      case INDEXER -> new Indexer();
      case STACK_SAFE -> new LockedStack(/* safe= */ true);
      case STACK_UNSAFE -> new LockedStack(/* safe= */ false);
      case CHASE_LEV -> new ChaseLevDeque(fences);
      case SEQLOCK -> new Seqlock(fences);
      case SPSC_RING -> new SpscRing(fences);
    };
  }
}
