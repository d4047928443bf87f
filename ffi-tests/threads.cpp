// The header from C++, contexts on several threads, and a cancel from another thread.
#include <atomic>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "check.h"

using Context = std::unique_ptr<contact_ctx, decltype(&contact_ctx_free)>;

static Context make_context()
{
    return {contact_ctx_new(), contact_ctx_free};
}

static void another_thread_cancels()
{
    Context owner = make_context();
    contact_ctx *ctx = owner.get();
    contact_poly *base = poly_of(ctx, field_of(ctx, "GF(2^61-1)"), "x,y", "x + y"), *power;
    std::atomic<bool> has_started{false};
    auto note = [](void *flag, const char *, uint64_t) {
        static_cast<std::atomic<bool> *>(flag)->store(true);
        std::this_thread::yield();
    };
    OK(contact_ctx_set_progress(ctx, note, &has_started));
    std::thread canceller([&] {
        while (!has_started) std::this_thread::yield();
        CHECK(contact_ctx_cancel(ctx) == CONTACT_OK);
    });
    // Hours of work, unless it is cancelled.
    REFUSED(contact_poly_pow(ctx, base, 10000000, &power), CONTACT_INTERRUPTED, "interrupted");
    canceller.join();
    OK(contact_ctx_set_poll_interval(ctx, 1));
    OK(contact_poly_pow(ctx, base, 2, &power));
    SAME_TEXT(text_of(ctx, power, "x,y"), "y^2 + 2*x*y + x^2");
}

static void contexts_are_independent()
{
    constexpr int count = 4;
    std::vector<Context> contexts;
    std::vector<std::string> texts(count);
    std::vector<std::thread> threads;
    for (int i = 0; i < count; i++) {
        contact_ctx *ctx = contexts.emplace_back(make_context()).get();
        threads.emplace_back([ctx, &text = texts[i]] {
            text = text_of(ctx, poly_of(ctx, field_of(ctx, "GF(2^31-1)"), "x", "(1 + x)^3000"), "x");
        });
    }
    for (auto &thread : threads) thread.join();
    for (int i = 0; i < count; i++) {
        contact_ctx *ctx = contexts[i].get();
        CHECK(texts[i] == texts[0] && texts[i].rfind("x^3000 + 3000*x^2999 + ", 0) == 0);
        OK(contact_ctx_release(ctx, 0));
        CHECK(live_bytes(ctx) == 0);
    }
}

int main()
{
    contexts_are_independent();
    another_thread_cancels();
}
