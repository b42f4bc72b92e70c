package dev.heddle.internal.explore.checkpoint;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What is left of a search, be it whole or in parts. */
public interface Saveable {
  /** Whether it is in parts, which takes another format. */
  boolean isDivided();

  void save(DataOutput out) throws IOException;

  void restore(DataInput in, boolean divided) throws IOException;
}
