function report(events: Event[]): void {
    if (enabled) {
        track('batch', () => {
            /*
             * Sent as it is.
             */
            return `first
    second`;
        });
    }
    for (const event of events)
        if (enabled) {
            track(event);
        } // one by one
}
