package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.scenario.Menu;
import java.util.concurrent.Callable;

/** What a check is about: how to make the subject and its specification, and their calls. */
public record Structure(Callable<?> subject, Callable<?> specification, Menu menu) {}
