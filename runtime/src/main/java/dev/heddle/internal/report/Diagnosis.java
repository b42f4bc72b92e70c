package dev.heddle.internal.report;

import java.util.List;

/**
 * Why a failure happens, and what to change.
 *
 * @param remarks paragraphs, such as whether it needs the weak model, or the cycle that SC forbids
 * @param fixes changes that together remove the failure, a sentence each, with source lines
 */
public record Diagnosis(List<Mark> marks, List<String> remarks, List<String> fixes) {
  public static final Diagnosis NONE = new Diagnosis(List.of(), List.of(), List.of());

  /** A few words on one step, such as "overtakes step 4". Steps count from 1. */
  public record Mark(int step, String note) {}
}
