package dev.heddle;

/** What a data race leads to. */
public enum RaceMode {
  /** Races are not looked for. */
  OFF,
  /** Races are listed in {@link Exploration#races()} and do not change the verdict. */
  WARN,
  /** The first race is a failure of kind {@link Failure.Kind#DATA_RACE}. */
  FAIL
}
