package dev.heddle.internal.junit;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;
import static org.junit.platform.commons.support.AnnotationSupport.findRepeatableAnnotations;

import dev.heddle.internal.schedule.TestId;
import java.lang.reflect.AnnotatedElement;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.hierarchical.Node;

/** What classes and methods share: a display name, tags, and the reasons for being skipped. */
abstract class AnnotatedNode extends AbstractTestDescriptor implements Node<Run> {
  private final AnnotatedElement element;

  AnnotatedNode(UniqueId id, AnnotatedElement element, String defaultName, TestSource source) {
    super(id, displayName(element).orElse(defaultName), source);
    this.element = element;
  }

  @Override
  public Set<TestTag> getTags() {
    Set<TestTag> tags = new LinkedHashSet<>();
    getParent().ifPresent(parent -> tags.addAll(parent.getTags()));
    findRepeatableAnnotations(element, Tag.class).stream()
        .map(Tag::value)
        .filter(TestTag::isValid)
        .forEach(name -> tags.add(TestTag.create(name)));
    return tags;
  }

  @Override
  public SkipResult shouldBeSkipped(Run run) {
    TestId replayed = run.replayed();
    if (replayed != null && !Replays.isWithin(this, replayed)) {
      return SkipResult.skip("heddle.replay runs only " + Replays.describe(replayed));
    }
    return findAnnotation(element, Disabled.class)
        .map(Disabled::value)
        .map(reason -> SkipResult.skip(reason.isBlank() ? element + " is @Disabled" : reason))
        .orElse(SkipResult.doNotSkip());
  }

  private static Optional<String> displayName(AnnotatedElement element) {
    return findAnnotation(element, DisplayName.class)
        .map(name -> name.value().strip())
        .filter(name -> !name.isEmpty());
  }
}
