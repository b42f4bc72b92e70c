package dev.heddle.internal.surefire;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Which tests Surefire 2.12.4 means to run. */
final class Selection {
  private Selection() {}

  /** Matches what follows the hash in {@code -Dtest=Class#one+two*}; null matches all. */
  static PostDiscoveryFilter ofMethods(@Nullable String globs) {
    if (globs == null || globs.isBlank()) {
      return node -> FilterResult.included(null);
    }
    Pattern pattern =
        Pattern.compile(
            Pattern.quote(globs)
                .replace("*", "\\E.*\\Q")
                .replace("?", "\\E.\\Q")
                .replace("+", "\\E|\\Q"));
    return node ->
        FilterResult.includedIf(
            !(node.getSource().orElse(null) instanceof MethodSource method)
                || pattern.matcher(method.getMethodName()).matches());
  }

  /** Whether the provider that ours displaces would have run something that no engine runs. */
  static boolean isJUnit3Test(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !Modifier.isAbstract(type.getModifiers())
        && Arrays.stream(type.getMethods()).anyMatch(Selection::isJUnit3Method);
  }

  private static boolean isJUnit3Method(Method method) {
    if (Modifier.isStatic(method.getModifiers())) {
      return method.getReturnType().getName().startsWith("junit.framework.");
    }
    return method.getName().startsWith("test")
        && method.getParameterCount() == 0
        && method.getReturnType() == void.class
        && method.getAnnotations().length == 0;
  }
}
