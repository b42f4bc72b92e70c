package ng;

import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;
import org.testng.asserts.SoftAssert;

/** A listener hears of every class in a suite, so this one is run by itself. */
@Listeners({ListenedCase.Referee.class, ListenedCase.Witness.class})
public class ListenedCase {
  private static final StringBuilder LOG = new StringBuilder();
  private static SoftAssert soft;

  public static class Referee implements IInvokedMethodListener {
    @Override
    public void beforeInvocation(IInvokedMethod method, ITestResult result) {
      LOG.append(" b:").append(method.getTestMethod().getMethodName());
    }

    @Override
    public void afterInvocation(IInvokedMethod method, ITestResult result) {
      LOG.append(" a:").append(method.getTestMethod().getMethodName());
      try {
        if (method.isTestMethod()) {
          soft.assertAll();
        }
      } catch (AssertionError e) {
        result.setStatus(ITestResult.FAILURE);
        result.setThrowable(e);
      }
    }
  }

  public static class Witness extends TestListenerAdapter {
    @Override
    public void onTestSuccess(ITestResult result) {
      LOG.append(" open:").append(soft != null);
    }
  }

  @BeforeMethod
  public void up() {
    LOG.append(" up");
    soft = new SoftAssert();
  }

  @Test
  public void plain() {
    LOG.append(" test");
  }

  @Test(dependsOnMethods = "plain")
  public void failsSoftly() throws InterruptedException {
    soft.assertEquals(new Counter().addTwo(false), 3);
  }

  @AfterMethod
  public void down() {
    LOG.append(" down");
    soft = null;
  }

  @AfterClass
  public void end() {
    System.out.println(LOG);
  }
}
