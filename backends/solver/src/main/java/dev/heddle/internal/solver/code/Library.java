package dev.heddle.internal.solver.code;

import static dev.heddle.internal.policy.Rule.Kind.ALWAYS;
import static dev.heddle.internal.policy.Rule.Kind.INTERCEPT;
import static dev.heddle.internal.policy.Rule.Kind.LIFT;
import static dev.heddle.internal.policy.Rule.Kind.REDIRECT;
import static dev.heddle.internal.policy.Rule.Kind.STATIC;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.scheduler.step.Frames;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Resolves classes, fields and methods as the JVM does, and reads methods from their files as
 * compiled.
 */
public final class Library {
  /**
   * The model of a method that must not be lifted, and the word for one that is to be after all.
   */
  public static final String REFUSE = "REFUSE";

  private static final String CODE = "CODE";

  /** A field, with the class that declares it. */
  public record Member(Class<?> owner, FieldInfo field) {}

  private final Policy policy;
  private final Map<Class<?>, Map<String, Routine>> declared = new HashMap<>();

  public Library(Policy policy) {
    this.policy = policy;
  }

  /** The name is as a class file has it. */
  public static Class<?> load(String name, Class<?> from) {
    try {
      return Class.forName(name.replace('/', '.'), false, from.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Refusal("the class " + name.replace('/', '.') + ", which cannot be loaded,");
    }
  }

  public static MethodType signature(String descriptor, Class<?> from) {
    try {
      return MethodType.fromMethodDescriptorString(descriptor, from.getClassLoader());
    } catch (TypeNotPresentException | LinkageError e) {
      throw new Refusal("the type " + descriptor + ", which cannot be loaded,");
    }
  }

  public Member field(Class<?> named, String name) {
    Member member = findField(named, name);
    if (member == null
        || (rules(member.owner).find(STATIC, name, "") != null
            && rules(member.owner).find(LIFT, name, "") == null)) {
      throw new Refusal("the field " + named.getName() + "." + name);
    }
    return member;
  }

  /** Whether the class or a superclass has one. */
  public boolean hasInitialiser(@Nullable Class<?> type) {
    return type != null
        && !Frames.isJdk(type)
        && (methodsOf(type).containsKey("<clinit>()V") || hasInitialiser(type.getSuperclass()));
  }

  /** The method that an instruction names, which may be abstract. */
  public Routine resolve(Class<?> named, String name, String descriptor) {
    for (Class<?> type = named; type != null; type = type.getSuperclass()) {
      Routine routine = methodsOf(type).get(name + descriptor);
      // A handle's methods take any descriptor.
      routine =
          routine != null || !type.getPackageName().equals(MethodHandle.class.getPackageName())
              ? routine
              : polymorphic(type, name);
      if (routine != null) {
        return routine;
      }
    }
    Routine ofObject = named.isInterface() ? methodsOf(Object.class).get(name + descriptor) : null;
    Routine found =
        ofObject != null && ofObject.has(Opcodes.ACC_PUBLIC)
            ? ofObject
            : inherited(named, name + descriptor, null);
    if (found == null) {
      throw new Refusal(
          "a call of " + named.getName() + "." + name + ", whose code cannot be read,");
    }
    return found;
  }

  /** The method that a virtual call runs on an object of this class. */
  public Routine select(Class<?> receiver, Routine named) {
    if (named.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) {
      return named;
    }
    String signature = named.node.name + named.node.desc;
    for (Class<?> type = receiver;
        type != null;
        type = type.isInterface() ? Object.class : type.getSuperclass()) {
      if (type.isHidden()
          ? !type.getName().contains("$$Lambda")
          : !type.isArray() && methodsOf(type).isEmpty() && !type.isInterface()) {
        throw new Refusal("a call on " + type.getName() + ", whose code cannot be read,");
      }
      Routine routine = type.isInterface() ? null : methodsOf(type).get(signature);
      if (routine != null && !routine.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
        if (!named.has(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
            && !type.getPackageName().equals(named.owner.getPackageName())) {
          throw new Refusal("a call of " + named + ", which another package declares again,");
        }
        return routine;
      }
    }
    return Objects.requireNonNullElse(inherited(receiver, signature, null), named);
  }

  private @Nullable Routine polymorphic(Class<?> type, String name) {
    for (Routine routine : methodsOf(type).values()) {
      if (routine.node.name.equals(name)
          && routine.has(Opcodes.ACC_NATIVE)
          && routine.has(Opcodes.ACC_VARARGS)) {
        return routine;
      }
    }
    return null;
  }

  /** The most specific that any interface of the type declares. */
  private @Nullable Routine inherited(
      @Nullable Class<?> type, String signature, @Nullable Routine soFar) {
    if (type == null) {
      return soFar;
    }
    Routine best = soFar;
    Routine own = type.isInterface() ? methodsOf(type).get(signature) : null;
    if (own != null
        && !own.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
        && (best == null
            || best.owner.isAssignableFrom(type)
            || (best.has(Opcodes.ACC_ABSTRACT) && !type.isAssignableFrom(best.owner)))) {
      best = own;
    }
    for (Class<?> parent : type.getInterfaces()) {
      best = inherited(parent, signature, best);
    }
    return inherited(type.getSuperclass(), signature, best);
  }

  private static @Nullable Member findField(@Nullable Class<?> type, String name) {
    FieldInfo own = type == null ? null : Layout.of(type).declared(name);
    if (type == null || own != null) {
      return type == null || own == null ? null : new Member(type, own);
    }
    for (Class<?> parent : type.getInterfaces()) {
      Member member = findField(parent, name);
      if (member != null) {
        return member;
      }
    }
    return findField(type.getSuperclass(), name);
  }

  private Map<String, Routine> methodsOf(Class<?> type) {
    return declared.computeIfAbsent(type, this::read);
  }

  private Map<String, Routine> read(Class<?> type) {
    Map<String, Routine> routines = new HashMap<>();
    try (InputStream in =
        type.isHidden() || type.isArray()
            ? null
            : type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      if (in != null) {
        ClassNode node = new ClassNode();
        new ClassReader(in.readAllBytes()).accept(node, ClassReader.SKIP_FRAMES);
        for (MethodNode method : node.methods) {
          routines.put(
              method.name + method.desc,
              new Routine(type, method, modelOf(type, method), node.sourceFile));
        }
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      routines.clear();
    }
    return routines;
  }

  /**
   * What a search models or does not look into is refused, unless the policy gives it a model here
   * too.
   */
  private String modelOf(Class<?> type, MethodNode method) {
    ClassPolicy rules = rules(type);
    Rule rule = rules.find(LIFT, method.name, method.desc);
    if (rule != null) {
      return rule.hook().equals(CODE) ? "" : rule.hook();
    }
    boolean readable =
        switch (rules.treatment(Frames.isJdk(type), method.name, method.desc)) {
          case EXPLORED, TRUSTED, VALUE, TRANSPARENT, CONDUIT, IGNORED -> true;
          default -> false;
        };
    boolean modelled =
        Stream.of(INTERCEPT, REDIRECT, ALWAYS)
            .anyMatch(kind -> rules.find(kind, method.name, method.desc) != null);
    return readable && !modelled && (method.access & Opcodes.ACC_NATIVE) == 0 ? "" : REFUSE;
  }

  private ClassPolicy rules(Class<?> type) {
    return policy.of(Type.getInternalName(type));
  }
}
