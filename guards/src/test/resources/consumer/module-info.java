/** A user's module, which names only what it uses directly. */
module example {
    requires org.karush.verification;
}
