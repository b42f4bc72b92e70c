package dev.heddle;

/**
 * Which values a load may see. No model includes compiler reordering, so none is the whole Java
 * Memory Model. Later releases may add constants.
 */
public enum MemoryModel {
  /** Sequential consistency: a store is visible to all threads at once. */
  SC,
  /** Total store order, as on x86: each thread's stores wait in one first-in, first-out buffer. */
  TSO,
  /** Partial store order: a thread's stores to different locations may also pass each other. */
  PSO
}
