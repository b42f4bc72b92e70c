package dev.heddle.internal.solver.model;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.LambdaShape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds what a lambda that is older than the test calls. Its class has no file, but its constants
 * name that method.
 */
final class OlderLambdas {
  private OlderLambdas() {}

  static LambdaShape shapeOf(Class<?> lambda) {
    List<String[]> called = new ArrayList<>();
    for (String[] member : membersNamedBy(lambda)) {
      if (member[2].startsWith("(")
          && !member[0].contains("$$Lambda")
          && !isPlumbing(Library.load(member[0], lambda), member[1])) {
        called.add(member);
      }
    }
    if (called.size() != 1) {
      throw new Refusal("a call of an older lambda of " + lambda.getNestHost().getName());
    }
    String[] member = called.get(0);
    Class<?> owner = Library.load(member[0], lambda);
    List<Class<?>> captured = new ArrayList<>();
    for (int i = 0; i < Layout.of(lambda).instanceFields.length; i++) {
      char type = capture(lambda, i).type;
      captured.add(
          type == 'L' || type == '['
              ? Object.class
              : Library.signature("()" + type, lambda).returnType());
    }
    int kind =
        member[1].equals("<init>")
            ? MethodHandleInfo.REF_newInvokeSpecial
            : MethodHandleInfo.REF_invokeVirtual;
    return new LambdaShape(kind, owner, member[1], member[2], captured, null);
  }

  static FieldInfo capture(Class<?> lambda, int index) {
    return Layout.of(lambda).inherited("arg$" + (index + 1));
  }

  /**
   * What any lambda's class may call: its superclass, conversions, and a handle in place of the
   * method.
   */
  private static boolean isPlumbing(Class<?> owner, String method) {
    boolean converts = method.equals("valueOf") || method.endsWith("Value");
    return (owner == Object.class && method.equals("<init>"))
        || owner == MethodHandle.class
        || owner == MethodHandles.class
        || (converts && (owner == Number.class || Conversions.primitiveOf(owner) != null));
  }

  /** Each is a class, a name and a descriptor. */
  private static List<String[]> membersNamedBy(Class<?> type) {
    try {
      Class<?> poolType = Raw.jdkClass("jdk.internal.reflect.ConstantPool");
      MethodHandles.Lookup lookup = Raw.trustedLookup();
      Object pool =
          lookup
              .findVirtual(Class.class, "getConstantPool", MethodType.methodType(poolType))
              .invoke(type);
      MethodHandle member =
          lookup.findVirtual(
              poolType, "getMemberRefInfoAt", MethodType.methodType(String[].class, int.class));
      List<String[]> members = new ArrayList<>();
      for (int i =
              (int)
                      lookup
                          .findVirtual(poolType, "getSize", MethodType.methodType(int.class))
                          .invoke(pool)
                  - 1;
          i > 0;
          i--) {
        try {
          members.add((String[]) member.invoke(pool, i));
        } catch (IllegalArgumentException e) {
          // That constant is no member.
        }
      }
      return members;
    } catch (Throwable e) {
      throw new Refusal("a call of an older lambda, whose constants cannot be read (" + e + "),");
    }
  }
}
