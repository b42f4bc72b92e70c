package dev.heddle.internal.cache;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.rewrite.ClassRewriter;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Rewrites each class that a file names, and takes it through the cache's format, between two
 * marks.
 */
public final class WholeJdk {
  static final String MARK = "= rewriting";

  private WholeJdk() {}

  public static void main(String[] args) throws IOException {
    Policy policy = Policy.load();
    ClassCache cache =
        new ClassCache(new ClassRewriter(new HookTable(policy)), new DiskCache(null));
    String names;
    try (InputStream in = new FileInputStream(args[0])) {
      names = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
    System.out.println(MARK);
    for (int start = 0, end; (end = names.indexOf('\n', start)) > 0; start = end + 1) {
      try (InputStream in = Object.class.getResourceAsStream(names.substring(start, end))) {
        cache.rehearse(in.readAllBytes(), new ClassOrigin(null, true, policy, false), policy);
      }
    }
    System.out.println(MARK);
  }
}
