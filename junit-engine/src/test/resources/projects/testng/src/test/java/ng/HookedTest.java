package ng;

import static org.testng.Assert.assertEquals;

import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.ITestResult;
import org.testng.annotations.Test;

public class HookedTest implements IHookable {
  private int expected;

  @Override
  public void run(IHookCallBack test, ITestResult result) {
    expected = 2;
    test.runTestMethod(result);
  }

  @Test
  public void isHooked() throws InterruptedException {
    assertEquals(new Counter().addTwo(false), expected);
  }
}
