package org.fairfeeder.live;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairfeeder.text.Text;

/**
 * The address of a broker, and the way to sign in to it.
 *
 * @param url {@code mqtts://host:port}, or {@code mqtt://} for plain TCP
 * @param user the user name. If it is empty, each client signs in under its own name, which is a home's identifier or
 *     "fairfeeder.coordinator"
 * @param password returns the password of a user, if that user has one
 * @param trusted a PEM file of the certificates to trust in place of the system's certificates
 * @param additions holds every further field. Do not use it directly: use the methods
 */
public record Broker(
        URI url,
        Optional<String> user,
        Function<String, Optional<String>> password,
        Optional<Path> trusted,
        Additions additions) {
    record Additions(Optional<Identity> identity) {}

    /** The PEM files of a client certificate and of its private key. */
    public record Identity(Path certificate, Path key) {}

    /** Creates a broker to which no client certificate is shown. */
    public Broker(URI url, Optional<String> user, Function<String, Optional<String>> password, Optional<Path> trusted) {
        this(url, user, password, trusted, new Additions(Optional.empty()));
    }

    /**
     * Returns a broker that is used without signing in.
     *
     * @param plainAnywhere whether to allow an unencrypted connection to another machine
     * @throws IllegalArgumentException if the URL is not valid, contains a user, or asks for plain TCP where that is
     *     not allowed
     */
    public static Broker at(String url, boolean plainAnywhere) {
        URI parsed;
        try {
            parsed = new URI(url);
        } catch (URISyntaxException malformed) {
            parsed = URI.create("");
        }
        if (url.contains("@")) {
            throw new IllegalArgumentException(
                    "the broker's URL has a user in it. Give a password in a file or the environment, where others cannot see it.");
        } else if (parsed.getHost() == null
                || !List.of("mqtt", "mqtts").contains(String.valueOf(parsed.getScheme()))
                || parsed.getPort() > 65_535
                || parsed.getPort() == 0) {
            throw new IllegalArgumentException("the broker is " + Text.quoted(url)
                    + ". Give a URL such as mqtts://broker.example:8883 or mqtt://127.0.0.1:1883.");
        } else if (parsed.getScheme().equals("mqtt") && !plainAnywhere && !isLoopback(parsed)) {
            throw new IllegalArgumentException("plain TCP to " + parsed.getHost()
                    + " could be read or changed on the way. Use mqtts://, or give --allow-plain-tcp.");
        }
        return new Broker(parsed, Optional.empty(), name -> Optional.empty(), Optional.empty());
    }

    /** Returns a copy of this broker with the given user and passwords. */
    public Broker signingIn(Optional<String> asUser, Function<String, Optional<String>> passwords) {
        return new Broker(url, asUser, passwords, trusted, additions);
    }

    /** Returns a copy of this broker that trusts the certificates in the given PEM file. */
    public Broker trusting(Path certificates) {
        return new Broker(url, user, password, Optional.of(certificates), additions);
    }

    /** Returns a copy of this broker to which clients show a certificate. The key must be in unencrypted PKCS #8. */
    public Broker presenting(Path certificate, Path key) {
        return new Broker(url, user, password, trusted, new Additions(Optional.of(new Identity(certificate, key))));
    }

    /** The client certificate, if one is shown. */
    public Optional<Identity> identity() {
        return additions.identity();
    }

    static boolean isLoopback(URI url) {
        return url.getHost().matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    boolean isSecure() {
        return url.getScheme().equals("mqtts");
    }

    int port() {
        return url.getPort() > 0 ? url.getPort() : isSecure() ? 8883 : 1883;
    }
}
