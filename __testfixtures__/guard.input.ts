function report(events: Event[]): void {
    track('batch', () => {
        /*
         * Sent as it is.
         */
        return `first
    second`;
    });
    for (const event of events)
        track(event); // one by one
}
