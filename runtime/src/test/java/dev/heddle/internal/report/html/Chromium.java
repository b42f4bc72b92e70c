package dev.heddle.internal.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Opens a page in headless Chromium, with a script of the test's added to it. */
final class Chromium {
  private static final String HARNESS =
      """
      <script>
      const said = [];
      const say = value => said.push(value);
      const all = selector => [...document.querySelectorAll(selector)];
      const text = selector => all(selector).map(node => node.textContent).join(" / ");
      const press = key => document.activeElement.dispatchEvent(
          new KeyboardEvent("keydown", { key, bubbles: true }));
      const click = (selector, label = "") =>
          all(selector).find(node => node.textContent.includes(label)).click();
      const box = node => node.getBoundingClientRect();
      const rows = () => all(".row").sort((one, other) => box(one).top - box(other).top)
          .map(row => row.firstChild.textContent).join(" ");
      const scrollLanes = (left, top) => {
        all(".lanes")[0].scrollTo(left, top);
        all(".lanes")[0].dispatchEvent(new Event("scroll"));
      };
      // Whether each is on the screen from edge to edge, with nothing cut off or lying over it.
      const seen = selector => all(selector).length > 0 && all(selector).every(node => {
        const { left, top, right, bottom } = box(node);
        return node.scrollWidth <= node.clientWidth && node.scrollHeight <= node.clientHeight
            && node.contains(document.elementFromPoint(left + 2, top + 2))
            && node.contains(document.elementFromPoint(right - 2, bottom - 2));
      });
      try { %s } catch (error) { say(error.stack); }
      document.documentElement.textContent = "SAID" + encodeURIComponent(said.join("\\0")) + "DIAS";
      </script>
      """;

  private Chromium() {}

  /** Opens the page of a report with this data, which is written into the folder. */
  static List<String> run(Path folder, String json, String script)
      throws IOException, InterruptedException {
    return run(Files.writeString(folder.resolve("report.html"), Page.of(json)), script);
  }

  /** Returns what the script passed to {@code say}. */
  static List<String> run(Path page, String script) throws IOException, InterruptedException {
    Path driven = page.resolveSibling("driven.html");
    Path dom = page.resolveSibling("dom.txt");
    Files.writeString(driven, Files.readString(page) + HARNESS.formatted(script));
    List<String> command = new ArrayList<>(List.of(executable()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--window-size=1500,900",
            "--user-data-dir=" + page.resolveSibling("profile"),
            "--dump-dom",
            driven.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path log = page.resolveSibling("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      process.destroy();
    }
    String output = Files.readString(dom);
    assertThat(output).as(Files.readString(log)).contains("<html lang=\"en\">SAID");
    String said = output.substring(output.indexOf("SAID") + 4, output.lastIndexOf("DIAS"));
    return List.of(URLDecoder.decode(said, UTF_8).split("\0", -1));
  }

  private static String executable() {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      for (String name : List.of("chromium", "chromium-browser", "google-chrome")) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name).toString();
        }
      }
    }
    System.err.println("Skipping a test of the HTML report: there is no Chromium on the PATH.");
    return abort("There is no Chromium on the PATH.");
  }
}
