package org.fairfeeder.live;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** Reads the PEM files of an encrypted connection. */
final class Tls {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]*)-----END PRIVATE KEY-----");

    private Tls() {}

    /** Throws {@link LiveException} if a file cannot be used. */
    static MqttClientSslConfig of(Broker broker) {
        return MqttClientSslConfig.builder()
                .trustManagerFactory(broker.trusted().map(Tls::trust).orElse(null))
                .keyManagerFactory(broker.identity().map(Tls::keys).orElse(null))
                .build();
    }

    private static Certificate[] certificates(Path file) throws IOException, CertificateException {
        try (InputStream in = Files.newInputStream(file)) {
            Certificate[] all = CertificateFactory.getInstance("X.509")
                    .generateCertificates(in)
                    .toArray(Certificate[]::new);
            if (all.length == 0) {
                throw new CertificateException("there are none");
            }
            return all;
        }
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        return store;
    }

    private static TrustManagerFactory trust(Path file) {
        try {
            KeyStore store = emptyStore();
            for (Certificate certificate : certificates(file)) {
                store.setCertificateEntry("trusted " + store.size(), certificate);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory;
        } catch (IOException | GeneralSecurityException unusable) {
            throw new LiveException(
                    file + " has no certificates that can be read. Give a PEM file of those to trust.", unusable);
        }
    }

    private static KeyManagerFactory keys(Broker.Identity identity) {
        try {
            Certificate[] chain = certificates(identity.certificate());
            // The store stays in memory, so its password protects nothing.
            char[] password = "unused".toCharArray();
            KeyStore store = emptyStore();
            store.setKeyEntry("client", key(identity, chain[0].getPublicKey()), password, chain);
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, password);
            return factory;
        } catch (IOException | GeneralSecurityException unusable) {
            throw new LiveException(
                    identity.certificate()
                            + " has no certificate that can be read. Give a PEM file with the client's certificate first, and no key.",
                    unusable);
        }
    }

    private static PrivateKey key(Broker.Identity identity, PublicKey certified) {
        Path file = identity.key();
        try {
            Matcher block = KEY.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
            if (!block.find()) {
                throw new LiveException(
                        file
                                + " has no unencrypted PKCS #8 key. Convert the key with: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW",
                        null);
            }
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(1))));
            requirePair(key, certified);
            return key;
        } catch (IOException unreadable) {
            throw new LiveException(
                    "the key file " + file + " cannot be read. Check its name, and that you may read it.", unreadable);
        } catch (GeneralSecurityException | IllegalArgumentException other) {
            throw new LiveException(
                    file + " is not the key of " + identity.certificate()
                            + ". Give the RSA, EC or EdDSA key that the certificate was made for.",
                    other);
        }
    }

    /** With the wrong key, a broker only drops the connection and gives no reason. */
    private static void requirePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update((byte) 1);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update((byte) 1);
        if (!signature.verify(signed)) {
            throw new GeneralSecurityException("the keys are not a pair");
        }
    }
}
