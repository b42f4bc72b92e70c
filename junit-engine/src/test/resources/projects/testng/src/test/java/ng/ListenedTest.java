package ng;

import static org.testng.Assert.assertEquals;

import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(ListenedTest.Listener.class)
public class ListenedTest implements IHookable {
  private Counter counter;
  private int expected;

  public static class Listener implements IInvokedMethodListener {
    @Override
    public void beforeInvocation(IInvokedMethod method, ITestResult result) {
      if (result.getName().equals("isSkippedByAListener")) {
        throw new SkipException("Not here.");
      } else if (result.getName().equals("hasANosyListener")) {
        ((ListenedTest) result.getInstance()).counter.hashCode();
      }
    }

    @Override
    public void afterInvocation(IInvokedMethod method, ITestResult result) {
      if (result.getInstance() instanceof ListenedTest) {
        System.out.println("Heard of " + result.getName() + ".");
      }
    }
  }

  @Override
  public void run(IHookCallBack test, ITestResult result) {
    expected = 2;
    test.runTestMethod(result);
  }

  @BeforeMethod
  public void make() {
    counter = new Counter();
  }

  @Test
  public void isHooked() throws InterruptedException {
    assertEquals(counter.addTwo(false), expected);
  }

  @Test
  public void isSkippedByAListener() {
    throw new AssertionError("It is to be skipped.");
  }

  @Test
  public void hasANosyListener() throws InterruptedException {
    assertEquals(counter.addTwo(false), expected);
  }

  @AfterMethod
  public void drop() {
    counter.hashCode();
    counter = null;
  }
}
