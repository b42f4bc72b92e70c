package dev.heddle.programs;

import java.util.Random;

/** Java source for methods of random arithmetic and control flow. */
final class RandomMethods {
  private static final String[] BINARY = {
    "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"
  };
  private static final String[] COMPARISONS = {"<", "<=", "==", "!=", ">", ">="};
  private static final String[] CASTS = {
    "(int)", "(long)", "(byte)", "(short)", "(char)", "-", "~"
  };
  private static final String[] LEAVES = {
    "a", "b", "c", "cells[a & 1]", "0", "1", "(-1)", "33", "0x80000000", "5000000000L"
  };

  private final Random random;
  private int names;

  RandomMethods(long seed) {
    random = new Random(seed);
  }

  /** The class has "compute" and "lifted" with each number below the count. */
  String source(int count) {
    StringBuilder text = new StringBuilder("import dev.heddle.Heddle; public class Made {");
    for (int i = 0; i < count; i++) {
      text.append(
          """
          public static long compute%d(int a, int b, long c) {
            int[] cells = {3, 4};
            %s
            return ((a * 31L + b) * 31 + c) * 31 + cells[0] - cells[1];
          }
          public static void lifted%1$d() {
            Heddle.observe(compute%1$d(Heddle.anyInt(), Heddle.anyInt(), Heddle.anyLong()));
          }
          """
              .formatted(i, statement(3) + statement(2) + statement(1)));
    }
    return text.append("}").toString();
  }

  private String statement(int depth) {
    String name = "v" + names++;
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 -> "a = (int) " + expression(2) + ";";
      case 1 -> "b ^= " + expression(2) + ";";
      case 2 -> "c += " + expression(2) + ";";
      case 3 -> "cells[(int) " + expression(1) + " % 3] += b++;";
      case 4 ->
          "if ("
              + condition(1)
              + ") {"
              + statement(depth - 1)
              + "} else {"
              + statement(depth - 1)
              + "}";
      case 5 ->
          "for (int %s = b & 3; %1$s > 0; %1$s--) { if (%s) %s; %s }"
              .formatted(
                  name,
                  condition(1),
                  random.nextBoolean() ? "break" : "continue",
                  statement(depth - 1));
      case 6 ->
          "switch ((int) %s & 7) { case 0: %s case 1: case 2: %s break; case 700: break; default: a++; }"
              .formatted(expression(1), statement(depth - 1), statement(0));
      case 7 ->
          "try { %s } catch (ArithmeticException %s) { %s } finally { %s }"
              .formatted(statement(depth - 1), name, statement(0), statement(0));
      case 8 ->
          "{ Integer %s = a; java.util.function.LongUnaryOperator f%1$s = x%1$s -> x%1$s - %1$s; c = f%1$s.applyAsLong(c); }"
              .formatted(name);
      default -> "if (" + condition(0) + ") return " + expression(1) + ";";
    };
  }

  private String condition(int depth) {
    return depth > 0 && random.nextBoolean()
        ? "(" + condition(0) + (random.nextBoolean() ? " && " : " || ") + condition(depth - 1) + ")"
        : expression(1) + " " + pick(COMPARISONS) + " " + expression(1);
  }

  private String expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0 -> pick(LEAVES);
      case 1 -> "(" + pick(CASTS) + " " + expression(depth - 1) + ")";
      case 2 -> "(a < b ? " + expression(depth - 1) + " : " + expression(depth - 1) + ")";
      default ->
          "(" + expression(depth - 1) + " " + pick(BINARY) + " " + expression(depth - 1) + ")";
    };
  }

  private String pick(String[] words) {
    return words[random.nextInt(words.length)];
  }
}
