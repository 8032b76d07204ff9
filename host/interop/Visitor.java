import com.ibm.as400.access.*;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * Visits a test server through JTOpen's public classes, prints what it sees, and judges nothing.
 *
 * <p>The arguments are a task, a port on the loopback address, a made-up user and password, and for
 * TLS the certificate of the CA.
 */
public final class Visitor {
    private static final HexFormat HEX = HexFormat.of();

    private Visitor() {}

    public static void main(String[] arguments) throws Exception {
        System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        int port = Integer.parseInt(arguments[1]);
        // It is bound and does not listen, so it stands for a server that the system lacks.
        Socket absent = new Socket();
        absent.bind(new InetSocketAddress("127.0.0.1", 0));
        allowOnly(List.of(port, absent.getLocalPort()));
        AS400 system = arguments.length > 4 ? trusting(arguments[4]) : new AS400();
        system.setSystemName("127.0.0.1");
        system.setGuiAvailable(false);
        // With every port set, JTOpen does not ask the port mapper.
        for (int service = 0; service <= lastService(); service++) {
            boolean isServed = service == AS400.COMMAND || service == AS400.SIGNON;
            system.setServicePort(service, isServed ? port : absent.getLocalPort());
        }
        system.setUserId(arguments[2]);
        setPassword(system, arguments[3]);
        try {
            switch (arguments[0]) {
                case "shares" -> shares(system);
                case "calls" -> calls(system);
                case "catalogue" -> Catalogue.read(system);
                default -> throw new IllegalArgumentException(arguments[0]);
            }
        } catch (AS400SecurityException refusal) {
            System.out.println(switch (refusal.getReturnCode()) {
                case AS400SecurityException.PASSWORD_INCORRECT -> "wrong password";
                case AS400SecurityException.PASSWORD_EXPIRED -> "expired";
                case AS400SecurityException.USERID_DISABLE -> "disabled";
                default -> refusal.toString();
            });
        }
        system.disconnectAllServices();
        absent.close();
    }

    private static void shares(AS400 system) throws Exception {
        system.connectService(AS400.COMMAND);
        System.out.printf("V%dR%d %d%n", system.getVersion(), system.getRelease(), system.getCcsid());
        for (ISeriesNetServerFileShare share : new ISeriesNetServer(system).listFileShares()) {
            System.out.println(share.getName() + " " + share.getPath() + " " + share.getDescription());
        }
    }

    private static void calls(AS400 system) throws Exception {
        byte[] blanks = new byte[3001];
        Arrays.fill(blanks, 2, 2900, (byte) 0x40);
        ProgramParameter omitted = new ProgramParameter();
        omitted.setNullParameter(true);
        ProgramParameter[] parameters = {
            new ProgramParameter(blanks),
            new ProgramParameter(3001),
            omitted,
            new ProgramParameter(new byte[] {1, 2, 0, 0}, 4),
            new ProgramParameter(blanks, 3001),
        };
        new ProgramCall(system, "/QSYS.LIB/%LIBL%.LIB/COPY.PGM", parameters).run();
        for (int index : new int[] {1, 3, 4}) {
            System.out.println(HEX.formatHex(parameters[index].getOutputData()));
        }

        ProgramCall failing = new ProgramCall(system, "/QSYS.LIB/MYLIB.LIB/FAIL.PGM", new ProgramParameter[0]);
        System.out.println(failing.run());
        print(failing.getMessageList());
        try {
            new ProgramCall(system, "/QSYS.LIB/MYLIB.LIB/NOSUCH.PGM", new ProgramParameter[0]).run();
        } catch (ObjectDoesNotExistException missing) {
            System.out.println("not found");
        }

        ProgramParameter value = new ProgramParameter(ProgramParameter.PASS_BY_VALUE, new byte[] {0, 0, 1, 0});
        ProgramParameter[] list = {new ProgramParameter(ProgramParameter.PASS_BY_REFERENCE, 2), value};
        ServiceProgramCall procedure = new ServiceProgramCall(
                system, "/QSYS.LIB/MYLIB.LIB/PRICES.SRVPGM", "priceOf", ServiceProgramCall.RETURN_INTEGER, list);
        procedure.setAlignOn16Bytes(true);
        procedure.run();
        System.out.println(procedure.getIntegerReturnValue() + " " + procedure.getErrno() + " "
                + HEX.formatHex(list[0].getOutputData()));

        CommandCall command = new CommandCall(system, "DSPLIB LIB(GR\u00D6SSE)");
        System.out.println(command.run());
        print(command.getMessageList());
    }

    private static void print(AS400Message[] messages) {
        for (AS400Message message : messages) {
            System.out.println(message.getID() + " " + message.getType() + " " + message.getSeverity() + " "
                    + message.getText());
        }
    }

    /** The form with an array of characters is missing from 9.4. */
    @SuppressWarnings("deprecation")
    private static void setPassword(AS400 system, String password) {
        system.setPassword(password);
    }

    private static int lastService() throws IllegalAccessException {
        try {
            return AS400.class.getField("HOSTCNN").getInt(null);
        } catch (NoSuchFieldException before21) {
            return AS400.SIGNON;
        }
    }

    private static AS400 trusting(String pem) throws Exception {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null);
        ByteArrayInputStream bytes = new ByteArrayInputStream(pem.getBytes(StandardCharsets.US_ASCII));
        store.setCertificateEntry("ca", CertificateFactory.getInstance("X.509").generateCertificate(bytes));
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        SSLContext.setDefault(context);
        return new SecureAS400();
    }

    /** Every socket asks for its proxy before it connects, which is the place to stop it. */
    private static void allowOnly(List<Integer> ports) {
        ProxySelector.setDefault(new ProxySelector() {
            @Override
            public List<Proxy> select(URI target) {
                boolean isLoopback = List.of("127.0.0.1", "localhost").contains(target.getHost());
                if (!isLoopback || !ports.contains(target.getPort())) {
                    throw new IllegalStateException("JTOpen wants to connect to " + target);
                }
                return List.of(Proxy.NO_PROXY);
            }

            @Override
            public void connectFailed(URI target, SocketAddress address, IOException cause) {}
        });
    }
}
