package dev.heddle.internal.policy;

import org.jspecify.annotations.Nullable;

/**
 * One pattern of the policy table.
 *
 * @param name the member's name, or null if the rule is for whole classes
 * @param descriptor what the member's descriptor starts with
 */
public record Rule(
    Kind kind,
    @Nullable Treatment treatment,
    String hook,
    String owner,
    @Nullable String name,
    String descriptor) {

  /** The word that starts a line. */
  public enum Kind {
    TREATMENT,
    /** The method first asks a hook, which may answer for it. */
    INTERCEPT,
    /** As an intercept, of instance methods only: the hook is given the receiver. */
    INSTANCE,
    /** Explored calls of the method go to a hook. */
    REDIRECT,
    /** A managed thread's calls go to a hook, from opaque code too. */
    ALWAYS,
    /** Reads of the static field go through a hook. */
    STATIC,
    /** In the method, a constant goes through a hook. */
    CONSTANT,
    /** Before a call, a hook is given as many of its arguments as it takes. */
    BEFORE,
    /** As before, but only where the JDK itself makes the call. */
    INSIDE,
    /** The method gives a hook the object that it returns, and a hook with a result replaces it. */
    RETURNS,
    /** The method runs as a class initialiser does, if a hook says so. */
    INITIALISER,
    /** The method runs in the region that a hook opens, if it opens one. */
    REGION,
    /**
     * Before a call, a hook is given its receiver and as many arguments as it takes. One that takes
     * any object hears of all methods that may be inherited from the class, and has to check.
     */
    RECEIVER,
    /**
     * A merging search takes the method as one step. In place of a hook, the rule names its family.
     */
    INDIVISIBLE,
    /** Outside the JDK: the method is part of a call of the named family, but starts none. */
    WITHIN,
    /** The solver's lifter takes the named model in place of the method's code. */
    LIFT,
    /** A call accesses the element that its first two arguments give. */
    ELEMENT,
    /** In a class with indivisible methods, a call that is no part of them. */
    CALLBACK,
    /** As a callback, but other threads may run there even if it touches nothing. */
    HANDOVER,
    /** A call that is part of an indivisible one, after which other threads may run. */
    HANDBACK,
    /** No object in the method's frames can be one that the JIT has kept out of the heap. */
    ESCAPES,
    /** A call uses something that two JVMs could get in each other's way over, such as a port. */
    EXCLUSIVE,
    /** A call adds atomically, so it commutes with others if its result is dropped. */
    ADDS,
    /** A call of the program's compares and sets, and may fail for no reason. */
    WEAK,
    /** A call of the program's may give the identity hash of its receiver or argument. */
    HASHES,
    /**
     * A redirected method that is caller-sensitive, so that references to it are redirected too.
     */
    SENSITIVE,
    /** A call returns a new object. */
    ALLOCATES,
    /** A call returns a copy of its first argument. */
    COPIES,
    /** A call reads its array arguments. */
    SCANS,
    /** The constructor opens the file that its first argument names. */
    OPENS,
    /** The method only reads the files that it is given. */
    LOOKS,
    /** The method leaves the same, whatever the file that it is given held. */
    OVERWRITES,
    /** The method makes a folder and those above it, unless they exist. */
    FOLDERS,
    /** A call reads and writes its array arguments. */
    REWRITES,
    /**
     * Calls of it are woven into the program's methods, which traces then count as the library's.
     */
    WOVEN,
    /** The class is initialised before any is rewritten. */
    EARLY,
    /** The class has hooks only while explorations are going on. */
    DORMANT,
    /** An exception to the above. */
    WAKEFUL;

    public boolean replacesCalls() {
      return this == REDIRECT || this == ALWAYS;
    }

    public boolean namesAFamily() {
      return this == INDIVISIBLE || this == WITHIN || this == LIFT;
    }

    boolean hasHook() {
      return this != TREATMENT && compareTo(ELEMENT) <= 0;
    }
  }

  /** The package's name ends with a slash, unless it is empty. */
  boolean mayCoverIn(String folder) {
    int star = owner.indexOf('*');
    boolean own = owner.startsWith(folder) && owner.indexOf('/', folder.length()) < 0;
    return own || (star >= 0 && folder.regionMatches(0, owner, 0, star));
  }

  boolean coversClass(String className) {
    return matches(owner, className)
        || (name == null && className.startsWith(owner) && className.charAt(owner.length()) == '$');
  }

  boolean coversMember(String memberName, String memberDescriptor) {
    return name != null && matches(name, memberName) && memberDescriptor.startsWith(descriptor);
  }

  private static boolean matches(String pattern, String text) {
    int star = pattern.indexOf('*');
    if (star < 0) {
      return pattern.equals(text);
    }
    int tail = pattern.length() - star - 1;
    return text.length() >= star + tail
        && text.regionMatches(0, pattern, 0, star)
        && text.regionMatches(text.length() - tail, pattern, star + 1, tail);
  }
}
