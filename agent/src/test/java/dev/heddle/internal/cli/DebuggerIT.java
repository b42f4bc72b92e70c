package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.LocalVariable;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A debugger on the JVM that replays. */
class DebuggerIT {
  /** Longer than the time limit and the watchdog's patience after it. */
  private static final long PAUSE_MILLIS = 5_000;

  private static final int PATIENCE_MILLIS = 120_000;

  @TempDir Path folder;

  @Test
  void aReplayOutlastsAPauseOnABreakpoint() throws Exception {
    Programs.compileInto(folder);
    String schedule = Command.heddle(folder, "run", "Demo", "lost update").schedule();
    ListeningConnector connector =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(each -> each.transport().name().equals("dt_socket"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    Objects.requireNonNull(arguments.get("localAddress")).setValue("127.0.0.1");
    Objects.requireNonNull(arguments.get("timeout")).setValue(String.valueOf(PATIENCE_MILLIS));
    String address = connector.startListening(arguments);
    String port = address.substring(address.lastIndexOf(':'));
    FutureTask<List<String>> debugger = new FutureTask<>(() -> debug(connector.accept(arguments)));
    new Thread(debugger).start();

    try {
      Command replayed =
          Command.run(
              folder,
              List.of(
                  Command.JAVA,
                  "-Dheddle.timeLimit=500ms",
                  "-jar",
                  Command.JAR,
                  "replay",
                  "-J-agentlib:jdwp=transport=dt_socket,address=127.0.0.1" + port,
                  schedule));

      assertThat(replayed.endedAs(ExitCode.FAILED).output()).contains("1 replayed execution");
      assertThat(debugger.get()).containsExactly("both called by main, with [one, other]");
    } finally {
      connector.stopListening(arguments);
    }
  }

  /** Returns what it saw at each stop. */
  private static List<String> debug(VirtualMachine jvm) throws Exception {
    ClassPrepareRequest loading = jvm.eventRequestManager().createClassPrepareRequest();
    loading.addClassFilter("Demo");
    loading.enable();
    List<String> stops = new ArrayList<>();
    while (true) {
      EventSet events = Objects.requireNonNull(jvm.eventQueue().remove(PATIENCE_MILLIS));
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          setBreakpoint(jvm, loaded.referenceType());
        } else if (event instanceof BreakpointEvent stop) {
          stops.add(describe(stop.thread()));
          Thread.sleep(PAUSE_MILLIS);
        } else if (event instanceof VMDisconnectEvent) {
          return stops;
        }
      }
      events.resume();
    }
  }

  /** It holds only its own thread, so the watchdog goes on. */
  private static void setBreakpoint(VirtualMachine jvm, ReferenceType type) throws Exception {
    BreakpointRequest breakpoint =
        jvm.eventRequestManager()
            .createBreakpointRequest(type.methodsByName("both").get(0).allLineLocations().get(0));
    breakpoint.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
    breakpoint.enable();
  }

  private static String describe(ThreadReference thread) throws Exception {
    return "%s called by %s, with %s"
        .formatted(
            thread.frame(0).location().method().name(),
            thread.frame(1).location().method().name(),
            thread.frame(0).visibleVariables().stream().map(LocalVariable::name).sorted().toList());
  }
}
