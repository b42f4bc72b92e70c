package dev.heddle.internal.model;

/** A mistake in a model's text. */
public final class ModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  ModelException(String message) {
    super(message);
  }
}
