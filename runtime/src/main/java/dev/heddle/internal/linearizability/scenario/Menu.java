package dev.heddle.internal.linearizability.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a scenario is made of, by number: each operation with each of its arguments. It is
 * built in explored code, so it keeps to arrays, which no rollback touches.
 */
public final class Menu {
  public static final Menu EMPTY = new Menu(new Operation[0], new String[0][]);

  private static final int LONGEST_ARGUMENT = 40;

  private final Operation[] operations;

  /** The names in a group never run in two threads at once. */
  private final String[][] groups;

  private Menu(Operation[] operations, String[][] groups) {
    this.operations = operations;
    this.groups = groups;
  }

  public Menu with(Operation added) {
    if (added.name().isBlank()) {
      throw new IllegalArgumentException("An operation needs a name that is not blank.");
    } else if (has(added.name())) {
      throw new IllegalArgumentException(
          "The operation \"" + added.name() + "\" is given twice. Each needs a name of its own.");
    } else if (added.calls() == 0) {
      throw new IllegalArgumentException(
          "The operation \""
              + added.name()
              + "\" has an empty list of arguments, so it would never be called.");
    }
    Operation[] more = new Operation[operations.length + 1];
    System.arraycopy(operations, 0, more, 0, operations.length);
    more[operations.length] = added;
    return new Menu(more, groups);
  }

  public Menu withGroup(String[] names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("oneThread needs the name of at least one operation.");
    }
    String[][] more = new String[groups.length + 1][];
    System.arraycopy(groups, 0, more, 0, groups.length);
    more[groups.length] = names.clone();
    return new Menu(operations, more);
  }

  /** What can only be told once all operations are there. */
  public void validate() {
    if (operations.length == 0) {
      throw new IllegalStateException(
          "There are no operations to check. Add some with operation(name, call).");
    }
    for (String[] group : groups) {
      for (String name : group) {
        if (!has(name)) {
          throw new IllegalArgumentException(
              "oneThread names \""
                  + name
                  + "\", which is no operation. The operations are "
                  + Arrays.stream(operations).map(Operation::name).toList()
                  + ".");
        }
      }
    }
  }

  /** The number of calls. */
  public int size() {
    int size = 0;
    for (Operation operation : operations) {
      size += operation.calls();
    }
    return size;
  }

  public @Nullable Object run(int call, Object structure) throws Exception {
    Operation operation = operationOf(call);
    @Nullable Object[] arguments = operation.arguments();
    return operation.code().run(structure, arguments == null ? null : arguments[placeOf(call)]);
  }

  /** Whether the two calls must not be in different threads. */
  boolean shareAGroup(int one, int other) {
    for (String[] group : groups) {
      if (includes(group, one) && includes(group, other)) {
        return true;
      }
    }
    return false;
  }

  /**
   * As "offer(1)". An argument whose text would not find it again goes by its place, as
   * "offer(#2)".
   */
  public String label(int call) {
    Operation operation = operationOf(call);
    @Nullable Object[] arguments = operation.arguments();
    if (arguments == null) {
      return operation.name() + "()";
    }
    int place = placeOf(call);
    String text = Values.text(arguments[place]);
    boolean telling =
        text.length() <= LONGEST_ARGUMENT
            && !text.startsWith("#")
            && Values.hasText(arguments[place]);
    for (int other = 0; other < arguments.length && telling; other++) {
      telling = other == place || !text.equals(Values.text(arguments[other]));
    }
    return operation.name() + "(" + (telling ? text : "#" + (place + 1)) + ")";
  }

  /** The call with this {@link #label}. */
  int find(String label) {
    List<String> labels = new ArrayList<>();
    for (int call = 0; call < size(); call++) {
      labels.add(label(call));
    }
    if (!labels.contains(label)) {
      throw new IllegalArgumentException(
          "There is no call " + label + ". The calls are " + labels + ".");
    }
    return labels.indexOf(label);
  }

  private boolean includes(String[] group, int call) {
    for (String name : group) {
      if (operationOf(call).name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private boolean has(String name) {
    for (Operation operation : operations) {
      if (operation.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private Operation operationOf(int call) {
    int index = 0;
    for (int left = call; left >= operations[index].calls(); index++) {
      left -= operations[index].calls();
    }
    return operations[index];
  }

  private int placeOf(int call) {
    int left = call;
    for (int index = 0; left >= operations[index].calls(); index++) {
      left -= operations[index].calls();
    }
    return left;
  }
}
