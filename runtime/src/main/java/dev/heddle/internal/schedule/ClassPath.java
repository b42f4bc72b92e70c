package dev.heddle.internal.schedule;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where this JVM finds its classes, so that another can find them again. */
public final class ClassPath {
  private static final String AGENT = "dev.heddle.internal.agent.Agent";

  /** A class from each jar that Surefire may add to the class path without listing it. */
  private static final List<String> TEST_RUNNERS =
      List.of(
          "org.junit.platform.launcher.Launcher",
          "org.junit.platform.engine.TestEngine",
          "org.junit.platform.commons.JUnitException",
          "org.junit.jupiter.engine.JupiterTestEngine",
          "org.junit.vintage.engine.VintageTestEngine");

  private ClassPath() {}

  public static Optional<Path> agentJar() {
    return jarWith(AGENT);
  }

  /** The file of a class, as its neighbour's loader finds it. */
  public static @Nullable URL fileOf(Class<?> neighbour, String className) {
    return neighbour.getResource("/" + className.replace('.', '/') + ".class");
  }

  /** The jar that holds a file; empty if none does. */
  public static String jarOf(@Nullable URL file) {
    String path = file == null ? "" : file.getPath();
    return path.substring(0, Math.max(0, path.lastIndexOf("!/")));
  }

  /** Absolute entries, with those of the module path; none if no command can replay the test. */
  public static List<String> neededBy(TestId test) {
    TestId.Kind kind = test.launch() == null ? test.kind() : test.launch().kind();
    if (kind == TestId.Kind.CALL) {
      return List.of();
    }
    Set<String> entries = new LinkedHashSet<>(entries("jdk.module.path"));
    entries.addAll(entries("java.class.path"));
    if (kind == TestId.Kind.JUNIT) {
      entries.addAll(entriesOfLaunchers());
      TEST_RUNNERS.forEach(name -> jarWith(name).ifPresent(jar -> entries.add(jar.toString())));
    }
    return List.copyOf(entries);
  }

  /** A launcher may load the tests through a class path of its own. */
  private static List<String> entriesOfLaunchers() {
    List<String> entries = new ArrayList<>();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    for (; loader instanceof URLClassLoader withUrls; loader = loader.getParent()) {
      for (URL url : withUrls.getURLs()) {
        try {
          entries.add(new File(url.toURI()).getAbsolutePath());
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
          // A class path can only name files.
        }
      }
    }
    return entries;
  }

  private static List<String> entries(String property) {
    List<String> entries = new ArrayList<>();
    String text = System.getProperty(property);
    if (text != null) {
      for (String entry : text.split(File.pathSeparator, -1)) {
        entries.add(new File(entry).getAbsolutePath());
      }
    }
    return entries;
  }

  private static Optional<Path> jarWith(String className) {
    URL url = ClassLoader.getSystemResource(className.replace('.', '/') + ".class");
    if (url == null || !url.toString().startsWith("jar:file:")) {
      return Optional.empty();
    }
    String inJar = url.getPath();
    try {
      return Optional.of(Path.of(new URI(inJar.substring(0, inJar.indexOf("!/")))));
    } catch (URISyntaxException | IllegalArgumentException unusable) {
      return Optional.empty();
    }
  }
}
