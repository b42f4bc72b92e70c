package older;

import junit.extensions.TestSetup;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

/** Two tests under one name and one without a class name, which only their suite can make. */
public class DecoratedTest extends TestCase {
  private static int start;

  private final boolean races;
  private int count;

  private DecoratedTest(boolean races) {
    super("adds");
    this.races = races;
  }

  public static Test suite() {
    TestSuite both = new TestSuite(DecoratedTest.class.getName());
    both.addTest(new DecoratedTest(false));
    both.addTest(new DecoratedTest(true));
    both.addTest(
        new TestCase("anonymous") {
          @Override
          protected void runTest() throws InterruptedException {
            new DecoratedTest(true).runTest();
          }
        });
    return new TestSetup(both) {
      @Override
      protected void setUp() {
        System.out.println("The decorator sets up.");
        start = 10;
      }
    };
  }

  @Override
  protected void runTest() throws InterruptedException {
    count = start;
    Thread other = new Thread(() -> count++);
    other.start();
    if (!races) {
      other.join();
    }
    count++;
    other.join();
    assertEquals(12, count);
  }
}
