package dev.heddle.internal.caveat;

import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Why no proof can come of an exploration, though it goes on: a sentence each. */
@Lasting
public final class Gaps {
  public static final Feature<Gaps> KEY = Feature.of(Gaps.class);

  private final Set<String> sentences = new LinkedHashSet<>();
  private final Set<String> ofLoops = new HashSet<>();

  public static Gaps of(Strand strand) {
    return strand.shared(KEY);
  }

  public void add(String sentence) {
    sentences.add(sentence);
  }

  /** For a gap that comes of cutting idle loops short. */
  public void addOfLoops(String sentence) {
    add(sentence);
    ofLoops.add(sentence);
  }

  /** Returns whether there were any. */
  public boolean removeThoseOfLoops() {
    return sentences.removeAll(ofLoops);
  }

  public void remove(String sentence) {
    sentences.remove(sentence);
  }

  public int count() {
    return sentences.size();
  }

  public List<String> sentences() {
    return List.copyOf(sentences);
  }

  /** A kind of gap goes by its first words, since a checkpoint has only the sentences. */
  public boolean anyStartsWith(String words) {
    return sentences.stream().anyMatch(gap -> gap.startsWith(words));
  }

  /** Returns whether there were any. */
  public boolean removeStartingWith(String words) {
    return sentences.removeIf(gap -> gap.startsWith(words));
  }

  public void keepOnly(List<String> earlier) {
    sentences.retainAll(earlier);
  }
}
