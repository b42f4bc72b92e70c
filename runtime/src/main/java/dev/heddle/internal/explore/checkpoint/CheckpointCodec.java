package dev.heddle.internal.explore.checkpoint;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.report.result.Race;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The texts and counts of a checkpoint, as bytes. */
final class CheckpointCodec {
  private CheckpointCodec() {}

  static void writeTally(Tally tally, Gaps gaps, DataOutput out) throws IOException {
    out.writeLong(tally.executions);
    out.writeLong(tally.abandoned);
    out.writeLong(tally.sampled);
    writeTexts(gaps.sentences(), out);
    Map<String, Long> outcomes = tally.outcomes();
    writeTexts(outcomes.keySet(), out);
    for (long count : outcomes.values()) {
      out.writeLong(count);
    }
    writeTexts(tally.races.keySet(), out);
    for (Race race : tally.races.values()) {
      String schedule = String.valueOf(race.schedule());
      writeTexts(
          List.of(
              race.location(),
              race.first(),
              race.second(),
              schedule,
              race.name(),
              race.library(),
              race.calledAt()),
          out);
    }
  }

  static void readTally(Tally tally, Gaps gaps, DataInput in) throws IOException {
    tally.restart();
    tally.executions = in.readLong();
    tally.abandoned = in.readLong();
    tally.sampled = in.readLong();
    readTexts(in).forEach(gaps::add);
    for (String outcome : readTexts(in)) {
      tally.observe(outcome, in.readLong());
    }
    for (String lines : readTexts(in)) {
      List<String> race = readTexts(in);
      // An older file lacks the last three.
      race.addAll(List.of("", "", ""));
      tally.races.put(
          lines,
          new Race(
              race.get(0),
              race.get(1),
              race.get(2),
              Path.of(race.get(3)),
              race.get(4),
              race.get(5),
              race.get(6)));
    }
  }

  static void writeAssumptions(Assumptions assumptions, DataOutput out) throws IOException {
    Map<String, String> kinds = assumptions.kindsBySentence();
    writeTexts(kinds.keySet(), out);
    writeTexts(kinds.values(), out);
  }

  static void readAssumptions(Assumptions assumptions, DataInput in) throws IOException {
    List<String> sentences = readTexts(in);
    List<String> kinds = readTexts(in);
    for (int i = 0; i < sentences.size(); i++) {
      assumptions.add(kinds.get(i), sentences.get(i));
    }
  }

  static void writeTexts(Collection<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeInt(text.length());
      out.writeChars(text);
    }
  }

  static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      char[] text = new char[in.readInt()];
      for (int i = 0; i < text.length; i++) {
        text[i] = in.readChar();
      }
      texts.add(new String(text));
    }
    return texts;
  }
}
