package com.ibm.as400.access;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * A system whose programs run at the other end of standard input and output. It opens no socket.
 * It lives in JTOpen's package, because the methods to replace are not public.
 */
public final class PipedSystem extends AS400 {
    private static final HexFormat HEX = HexFormat.of();

    private final transient BufferedReader replies;
    private final int release;

    public PipedSystem(BufferedReader replies, int release) {
        super("PIPE", "TESTER");
        this.replies = replies;
        this.release = release;
    }

    @Override public int getVRM() { return release; }

    @Override public int getCcsid() { return 37; }

    @Override int getJobCcsid() { return 37; }

    @Override synchronized void signon(boolean keepConnection) {}

    @Override public void connectService(int service) {}

    @Override
    Object loadImpl3(String nativeName, String remoteName, String proxyName) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("runProgram")) {
                run((String) arguments[1], (ProgramParameter[]) arguments[2]);
                return true;
            }
            Class<?> result = method.getReturnType();
            return result == boolean.class ? (Object) false : result.isArray() ? new AS400Message[0] : null;
        };
        Class<?>[] interfaces = {RemoteCommandImpl.class};
        return Proxy.newProxyInstance(RemoteCommandImpl.class.getClassLoader(), interfaces, handler);
    }

    /** With the configuration, JTOpen reads the user's authorities and the autostart setting. */
    private void run(String program, ProgramParameter[] parameters) throws IOException {
        switch (program) {
            case "QSYRUSRI" -> {
                byte[] profile = new byte[parameters[0].getOutputDataLength()];
                Arrays.fill(profile, 83, 98, (byte) 0xE8); // "Y" for each special authority
                parameters[0].setOutputData(profile);
            }
            case "QTOCAUTO" -> {
                parameters[2].setOutputData(HEX.parseHex("5CD5D640")); // "*NO"
                parameters[3].setOutputData(new byte[8]);
            }
            default -> runOverThePipe(program, parameters);
        }
    }

    private void runOverThePipe(String program, ProgramParameter[] parameters) throws IOException {
        StringBuilder line = new StringBuilder("call\t" + program);
        for (ProgramParameter parameter : parameters) {
            byte[] input = parameter.getInputData();
            line.append('\t').append(input == null ? "" : HEX.formatHex(input));
            line.append(':').append(parameter.getOutputDataLength());
        }
        System.out.println(line);
        String[] outputs = replies.readLine().split("\t", -1);
        for (int index = 0; index < parameters.length; index++) {
            if (parameters[index].getOutputDataLength() > 0) {
                parameters[index].setOutputData(HEX.parseHex(outputs[index]));
            }
        }
    }
}
