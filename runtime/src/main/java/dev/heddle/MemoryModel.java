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
  PSO,
  /** Strong release/acquire: as {@link #RA}, and all threads agree on one order of the stores. */
  SRA,
  /** Release/acquire: every store releases and every load acquires, and no more. */
  RA,
  /** The repaired C11 model, close to ARM: only the orderings that the program asks for hold. */
  RC11
}
