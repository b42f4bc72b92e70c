package dev.heddle.internal.execution;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.step.Body;

/**
 * What to explore. If the settings name a schedule file, that one execution is replayed instead.
 *
 * @param keepEffects whether a search that finds no failure leaves one execution's writes behind
 * @param subject how the framework describes this invocation, by which a worker knows its arguments
 */
public record Request(
    Settings settings, TestId test, Body body, boolean keepEffects, Venue venue, String subject) {
  public Request(Settings settings, TestId test, Body body, boolean keepEffects, Venue venue) {
    this(settings, test, body, keepEffects, venue, "");
  }

  /** A request for a body that no other JVM could come by. */
  public Request(Settings settings, TestId test, Body body, boolean keepEffects) {
    this(settings, test, body, keepEffects, Venue.THIS_JVM);
  }

  public Request with(Settings newSettings, boolean keeps) {
    return new Request(newSettings, test, body, keeps, venue, subject);
  }
}
