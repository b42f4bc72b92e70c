package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.history.Answer;

/**
 * One way in which a test comes to a check. The same steps make the same specification, so that is
 * what its answers are kept by.
 *
 * @param check which of the test's checks it is, counting from 1
 * @param way the actions that lead there
 * @param alone whether no thread or choice came before it, so that the test has no other way there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Site(int check, long[] way, boolean alone, Answer answers) {}
