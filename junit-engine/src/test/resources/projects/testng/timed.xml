<suite name="timed" parallel="methods" thread-count="2" time-out="3000">
  <parameter name="expected" value="2"/>
  <test name="timed">
    <classes>
      <class name="ng.TimedCase"/>
    </classes>
  </test>
</suite>
