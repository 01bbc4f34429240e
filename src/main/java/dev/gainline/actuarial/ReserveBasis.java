package dev.gainline.actuarial;

/**
 * How reserves are computed.
 *
 * @param factors reserves per unit of sum assured at each anniversary, from issue; read by {@code FACTORS} alone
 */
public record ReserveBasis(Method method, Assumptions assumptions, Schedule factors, Floor floor) {

    /** With no floor. */
    public static ReserveBasis of(Method method, Assumptions assumptions) {
        return new ReserveBasis(method, assumptions, Schedule.ZERO, Floor.NONE);
    }

    public enum Method {
        GROSS,
        NET,
        ZEROIZED,
        FACTORS,
        NONE
    }

    public enum Floor {
        NONE,
        ZERO
    }
}
