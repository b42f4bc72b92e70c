package dev.heddle.internal.rewrite.code;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.ClassUse;
import dev.heddle.internal.heap.site.FieldSite;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Treatment;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that is being rewritten. */
public final class Target {
  private static final String[] SETTING_VERBS = {
    "set", "add", "remove", "register", "deregister", "insert", "install"
  };

  public final ClassNode node;
  public final Policy policy;
  public final ClassPolicy rules;
  public final HookTable hooks;
  public final ClassOrigin origin;
  public final Ints sites = new Ints();
  private final boolean waits;
  private boolean readOnlyTheJdk = true;
  private int useSite;

  private final WeakReference<@Nullable ClassLoader> loader;
  private final Map<String, FieldSite> fields = new HashMap<>();

  public Target(ClassNode node, Policy policy, HookTable hooks, ClassOrigin origin, boolean waits) {
    this.waits = waits;
    this.node = node;
    this.policy = policy;
    this.rules = policy.of(node.name);
    this.hooks = hooks;
    this.origin = origin;
    this.loader = new WeakReference<>(origin.loader());
  }

  public String binaryName() {
    return node.name.replace('/', '.');
  }

  /** Whether a synchronized method has lost that modifier, or is to lose it as the class loads. */
  public boolean dropsSynchronized(MethodNode method) {
    Policy first = origin.loadedUnder();
    if (first == null) {
      return false;
    }
    Treatment treatment = first.of(node.name).treatment(origin.inJdk(), method.name, method.desc);
    return treatment.isExplored() || (treatment == Treatment.ATOMIC && !waits());
  }

  /** Whether the class waits on monitors. Opaque code that does so needs the real ones. */
  public boolean waits() {
    return waits;
  }

  /** For the JDK and the libraries in the policy, whose conventions are known. */
  public static boolean isNamedAsASetter(MethodNode method) {
    for (String verb : SETTING_VERBS) {
      if (method.name.startsWith(verb)) {
        return (method.access & Opcodes.ACC_PUBLIC) != 0;
      }
    }
    return false;
  }

  /** One that is given a path changes that file, not the class. */
  public static boolean isStaticSetter(MethodNode method) {
    return (method.access & Opcodes.ACC_STATIC) != 0
        && !method.desc.startsWith("(Ljava/nio/file/Path;")
        && isNamedAsASetter(method);
  }

  public boolean hasStaticSetter() {
    for (MethodNode method : node.methods) {
      if (isStaticSetter(method)) {
        return true;
      }
    }
    return false;
  }

  /** Numbers a place. Every site goes through here, so that the cache can keep it. */
  public int site(Object description) {
    int site = Sites.add(description);
    sites.add(site);
    return site;
  }

  /** Whether all other class files that were looked at are the JDK's. */
  public boolean readOnlyTheJdk() {
    return readOnlyTheJdk;
  }

  /** As {@link Hierarchy#outline}. */
  public @Nullable ClassNode outline(String name) {
    readOnlyTheJdk &= Policy.looksLikeJdk(name);
    return Hierarchy.outline(origin.loader(), name);
  }

  public int useSite() {
    useSite = useSite == 0 ? site(new ClassUse()) : useSite;
    return useSite;
  }

  boolean hasFrames() {
    return (node.version & 0xFFFF) >= Opcodes.V1_6;
  }

  public int fieldSite(FieldInsnNode access, AccessSite.Origin whose, boolean updates) {
    String key = access.owner + "." + access.name;
    FieldSite field = fields.get(key);
    if (field == null) {
      field = new FieldSite(loader, access.owner, access.name);
      fields.put(key, field);
    }
    return site(new AccessSite(field, whose).updating(updates));
  }

  /** Whether the field is one that this class declares as final. */
  public boolean declaresFinal(FieldInsnNode access) {
    if (access.owner.equals(node.name)) {
      for (FieldNode field : node.fields) {
        if (field.name.equals(access.name)) {
          return (field.access & Opcodes.ACC_FINAL) != 0;
        }
      }
    }
    return false;
  }
}
