package dev.heddle.programs;

/** A field of each kind, for programs to share. */
final class Box implements Cloneable {
  static int shared;
  int plain;
  long wide;
  Object reference;
  volatile int ordered;
  volatile boolean flag;

  @Override
  public Box clone() {
    try {
      return (Box) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
