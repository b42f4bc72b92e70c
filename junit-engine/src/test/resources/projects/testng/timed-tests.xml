<suite name="timed" parallel="tests" thread-count="2" time-out="3000">
  <parameter name="expected" value="2"/>
  <test name="timed">
    <classes>
      <class name="ng.TimedCase"/>
    </classes>
  </test>
  <test name="other">
    <classes>
      <class name="ng.HookedTest"/>
    </classes>
  </test>
</suite>
