package wolfwatt.forecast.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.UnresolvedAddressException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import wolfwatt.input.Durations;
import wolfwatt.input.Secret;

/** Single HTTP exchanges, bounded in time and size. Redirects are left to the caller. */
final class Http {
  static final int MAX_REPLY_BYTES = 8 * 1024 * 1024;

  private @Nullable HttpClient client;

  HttpResponse<byte[]> exchange(Source.Url source, URI uri)
      throws FetchException, InterruptedException {
    CompletableFuture<HttpResponse<byte[]>> response =
        client().sendAsync(request(source, uri), head -> new BoundedBody());
    try {
      // The request's own time-out ends with the headers, and a body can trickle for ever.
      return response.get(source.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new FetchException("no complete reply within " + Durations.format(source.timeout()));
    } catch (ExecutionException e) {
      throw new FetchException(describe(Objects.requireNonNullElse(e.getCause(), e)));
    } finally {
      response.cancel(true);
    }
  }

  /** Built on first use, since TLS costs memory that a site without URLs need not spend. */
  private synchronized HttpClient client() {
    if (client == null) {
      client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }
    return client;
  }

  private static HttpRequest request(Source.Url source, URI uri) throws FetchException {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri).header("User-Agent", "wolfwatt");
    source
        .body()
        .ifPresent(
            body ->
                request
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(body)));
    for (Map.Entry<String, Secret> header : source.headers().entrySet()) {
      try {
        request.setHeader(header.getKey(), header.getValue().reveal());
      } catch (IllegalArgumentException quotesTheSecret) {
        throw new FetchException(
            "the header " + header.getKey() + " cannot be sent as it is written");
      }
    }
    return request.build();
  }

  private static String describe(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "the host name is unknown";
      }
    }
    return failure instanceof ConnectException
        ? "cannot connect"
        : Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  private static final class BoundedBody implements HttpResponse.BodySubscriber<byte[]> {
    private final CompletableFuture<byte[]> body = new CompletableFuture<>();
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private Runnable hangUp = () -> {};

    @Override
    public CompletionStage<byte[]> getBody() {
      return body;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      hangUp = subscription::cancel;
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      for (ByteBuffer buffer : buffers) {
        if (received.size() + buffer.remaining() > MAX_REPLY_BYTES) {
          onError(
              new IOException(
                  "the reply is larger than the limit of " + (MAX_REPLY_BYTES >> 20) + " MiB"));
          hangUp.run();
          return;
        }
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        received.writeBytes(bytes);
      }
    }

    @Override
    public void onError(Throwable failure) {
      body.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      body.complete(received.toByteArray());
    }
  }
}
