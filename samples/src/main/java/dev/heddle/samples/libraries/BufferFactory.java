package dev.heddle.samples.libraries;

import org.apache.commons.pool.BasePoolableObjectFactory;

/** Makes the objects of the Commons Pool 1 scenarios. */
final class BufferFactory extends BasePoolableObjectFactory {
  @Override
  public byte[] makeObject() {
    return new byte[1];
  }
}
