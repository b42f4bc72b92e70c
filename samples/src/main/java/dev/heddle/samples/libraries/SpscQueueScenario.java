package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import java.util.Queue;
import org.jctools.queues.SpscUnboundedArrayQueue;

/**
 * JCTools issue 119: an element is counted before it is stored, so a non-empty queue polls null.
 */
public final class SpscQueueScenario implements Scenario {
  @Override
  public void run() throws InterruptedException {
    Queue<Integer> orders = new SpscUnboundedArrayQueue<>(8);
    Thread producer = new Thread(() -> orders.add(42), "producer");
    producer.start();
    if (!orders.isEmpty() && orders.poll() == null) {
      throw new AssertionError("the queue was not empty, yet its only consumer polled null");
    }
    producer.join();
  }
}
