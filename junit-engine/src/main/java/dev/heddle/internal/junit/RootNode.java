package dev.heddle.internal.junit;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.nio.file.Path;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.hierarchical.Node;

/** The whole run. A bad option or schedule file fails here, once, before any test starts. */
final class RootNode extends EngineDescriptor implements Node<Run> {
  RootNode(UniqueId id) {
    super(id, "Heddle");
  }

  @Override
  public Run before(Run run) {
    Path file = SettingsText.apply(Settings.DEFAULTS, run.overrides()).replay();
    return file == null ? run : new Run(run.overrides(), Replays.testOfRun(file, this));
  }
}
