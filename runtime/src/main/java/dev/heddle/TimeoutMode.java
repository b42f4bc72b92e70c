package dev.heddle;

/** When a sleep or a timeout may end. Time is virtual, so neither takes real time. */
public enum TimeoutMode {
  /** Only when no thread can run. */
  WHEN_IDLE,
  /** At any point. */
  ANYTIME
}
