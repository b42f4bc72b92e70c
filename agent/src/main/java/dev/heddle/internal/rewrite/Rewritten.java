package dev.heddle.internal.rewrite;

import dev.heddle.internal.collect.Ints;
import org.jspecify.annotations.Nullable;

/** What the rewriter made of a class. */
public final class Rewritten {
  private final byte @Nullable [] classFile;
  private final Ints sites;
  private final boolean readOnlyTheJdk;

  Rewritten(byte @Nullable [] classFile, Ints sites, boolean readOnlyTheJdk) {
    this.classFile = classFile;
    this.sites = sites;
    this.readOnlyTheJdk = readOnlyTheJdk;
  }

  /** Null if the class needs no change. */
  public byte @Nullable [] classFile() {
    return classFile;
  }

  /** The numbers of the sites that its code names. */
  public Ints sites() {
    return sites;
  }

  /** Whether all other class files that it depends on are the JDK's. */
  public boolean readOnlyTheJdk() {
    return readOnlyTheJdk;
  }
}
