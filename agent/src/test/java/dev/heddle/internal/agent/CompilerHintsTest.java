package dev.heddle.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** HotSpot passes over a directive that matches nothing, so a renamed method shows only here. */
class CompilerHintsTest {
  @Test
  void everyMethodThatIsNotToBeInlinedExists() throws IOException {
    String directives = new String(read("directives.json"), StandardCharsets.UTF_8);
    List<MatchResult> methods =
        Pattern.compile("\"-([\\w/]+)\\.(\\w+)\"").matcher(directives).results().toList();
    assertThat(methods).isNotEmpty();
    for (MatchResult method : methods) {
      ClassNode owner = new ClassNode();
      new ClassReader(read("/" + method.group(1) + ".class")).accept(owner, ClassReader.SKIP_CODE);
      assertThat(owner.methods).as(method.group()).anyMatch(m -> m.name.equals(method.group(2)));
    }
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = CompilerHints.class.getResourceAsStream(resource)) {
      assertThat(in).as(resource).isNotNull();
      return in.readAllBytes();
    }
  }
}
