package dev.heddle.internal.junit;

import java.util.Optional;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.discovery.EngineDiscoveryRequestResolver;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestEngine;

/** Finds explored tests and runs them one at a time, since each rolls the shared heap back. */
public final class HeddleEngine extends HierarchicalTestEngine<Run> {
  /** Creates the engine; the platform's service loader calls this. */
  public HeddleEngine() {}

  @Override
  public String getId() {
    return "heddle";
  }

  @Override
  public Optional<String> getGroupId() {
    return Optional.of("dev.heddle");
  }

  @Override
  public Optional<String> getArtifactId() {
    return Optional.of("heddle-junit-engine");
  }

  @Override
  public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
    RootNode root = new RootNode(id);
    EngineDiscoveryRequestResolver.<RootNode>builder()
        .addClassContainerSelectorResolver(type -> TestClass.of(type).isExplored())
        .addSelectorResolver(context -> new Resolver(context.getClassNameFilter()))
        .build()
        .resolve(request, root);
    return root;
  }

  @Override
  protected Run createExecutionContext(ExecutionRequest request) {
    return Run.configuredBy(request.getConfigurationParameters());
  }
}
