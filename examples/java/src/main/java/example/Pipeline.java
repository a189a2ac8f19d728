package example;

import com.github.dockroute.v1.ExportResultRequest;
import com.github.dockroute.v1.File;
import com.github.dockroute.v1.Instance;
import com.github.dockroute.v1.Options;
import com.github.dockroute.v1.ParseInstanceRequest;
import com.github.dockroute.v1.ParseInstanceResponse;
import com.github.dockroute.v1.Result;
import com.github.dockroute.v1.SolveRequest;
import com.github.dockroute.v1.SolveResponse;
import com.github.dockroute.v1.SolverServiceGrpc;
import com.github.dockroute.v1.SolverServiceGrpc.SolverServiceBlockingStub;
import com.github.dockroute.v1.Status;
import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.rpc.BadRequest;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;

/**
 * Reads a day, plans it, and writes the sheets for the floor. With {@code dockroute serve} running:
 *
 * <pre>
 * mvn package
 * java -jar target/pipeline.jar 127.0.0.1:50051 ../regional.xlsx plan.xlsx
 * </pre>
 */
public final class Pipeline {
  /** The server's limit. The default of 4 MiB holds a matrix of only about 720 places. */
  private static final int MAX_MESSAGE_BYTES = 256 << 20;

  private final SolverServiceBlockingStub solver;

  private Pipeline(ManagedChannel channel) {
    solver = SolverServiceGrpc.newBlockingStub(channel);
  }

  /** Exits with 0 if the sheets were written. */
  public static void main(String[] args) throws IOException {
    if (args.length != 3) {
      System.err.println("usage: java -jar pipeline.jar HOST:PORT DAY PLAN.xlsx");
      System.exit(2);
    }
    ManagedChannel channel =
        Grpc.newChannelBuilder(args[0], InsecureChannelCredentials.create())
            .maxInboundMessageSize(MAX_MESSAGE_BYTES)
            .build();
    boolean written = false;
    try {
      written = new Pipeline(channel).run(Path.of(args[1]), Path.of(args[2]));
    } catch (StatusRuntimeException failure) {
      explain(failure);
    } finally {
      channel.shutdownNow();
    }
    System.exit(written ? 0 : 1);
  }

  private boolean run(Path input, Path output) throws IOException {
    Instance day = read(input);
    Result result = solve(day);
    result.getWarningsList().forEach(System.err::println);
    Status status = result.getStatus();
    if (status != Status.STATUS_FEASIBLE && status != Status.STATUS_OPTIMAL) {
      System.err.println("no plan: " + status);
      result.getViolationsList().forEach(violation -> System.err.println(violation.getMessage()));
      return false;
    }
    ExportResultRequest.Builder request =
        ExportResultRequest.newBuilder().setInstance(day).setResult(result).setFormat("xlsx");
    Files.write(output, solver.exportResult(request.build()).getFile().getData().toByteArray());
    System.out.printf(
        Locale.ROOT,
        "%d routes, total cost %.2f%n",
        result.getPlan().getRoutesCount(),
        result.getPlan().getTotalCost());
    return true;
  }

  private Instance read(Path path) throws IOException {
    File.Builder file =
        File.newBuilder()
            .setName(path.getFileName().toString())
            .setData(ByteString.copyFrom(Files.readAllBytes(path)));
    ParseInstanceResponse parsed =
        solver.parseInstance(ParseInstanceRequest.newBuilder().addFiles(file).build());
    parsed.getWarningsList().forEach(System.err::println);
    return parsed.getInstance();
  }

  private Result solve(Instance day) {
    // The same seed, iterations and chains give the same plan in every language.
    Options options = Options.newBuilder().setSeed(7).setIterations(20_000).setChains(2).build();
    Iterator<SolveResponse> stream =
        solver.solve(SolveRequest.newBuilder().setInstance(day).setOptions(options).build());
    Result result = Result.getDefaultInstance();
    while (stream.hasNext()) {
      SolveResponse response = stream.next();
      if (response.hasResult()) {
        result = response.getResult();
      } else if (response.getProgress().hasPlan()) {
        System.err.printf(Locale.ROOT, "best so far %.2f%n", response.getProgress().getBestCost());
      }
    }
    return result;
  }

  /** Prints each problem of bad input with its field, and any other failure as it is. */
  private static void explain(StatusRuntimeException failure) throws IOException {
    for (Any detail : StatusProto.fromThrowable(failure).getDetailsList()) {
      if (detail.is(BadRequest.class)) {
        for (var problem : detail.unpack(BadRequest.class).getFieldViolationsList()) {
          String field = problem.getField().isEmpty() ? "" : problem.getField() + ": ";
          System.err.println(field + problem.getDescription());
        }
        return;
      }
    }
    System.err.println(failure.getMessage());
  }
}
