package dev.heddle;

import dev.heddle.internal.report.Race;

/** Two conflicting accesses to one location that no synchronisation orders. */
public final class DataRace {
  private final Race race;

  DataRace(Race race) {
    this.race = race;
  }

  /** Names the field or array. */
  public String location() {
    return race.location();
  }

  /** Describes both accesses, for people. */
  @Override
  public String toString() {
    return "Data race on " + race.location() + "\n" + race.first() + "\n" + race.second();
  }
}
