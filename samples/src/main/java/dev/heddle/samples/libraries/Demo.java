package dev.heddle.samples.libraries;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.io.IOException;

/** Finds a bug in JCTools 1.2, replays it from its file, and checks the release that fixed it. */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) throws ReflectiveOperationException, IOException {
    System.out.println("1. Explore SpscUnboundedArrayQueue of JCTools 1.2\n");
    Scenario buggy = LibraryBug.JCTOOLS_119.onBuggyRelease();
    Exploration found = Heddle.explore(buggy);
    System.out.println(found);
    Failure failure = found.failure().orElseThrow(() -> new AssertionError("The bug was missed"));
    System.out.println(failure.message());

    System.out.println("\n2. Replay " + failure.schedule() + "\n");
    Exploration replayed = Heddle.replay(failure.schedule(), buggy);
    System.out.println(replayed);
    if (replayed.verdict() != Verdict.FAILED) {
      throw new AssertionError("The replay did not fail");
    }

    System.out.println("\n3. Explore the same scenario on JCTools 1.2.1\n");
    Exploration fixed = Heddle.explore(LibraryBug.JCTOOLS_119.onFixedRelease());
    System.out.println(fixed);
    if (fixed.verdict() != Verdict.VERIFIED) {
      throw new AssertionError("The fixed release was not verified");
    }
  }
}
