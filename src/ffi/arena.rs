//! The objects of one context, and the handles that stand for them.
//!
//! A handle packs the context's tag, a slot and the slot's generation into 64 bits. Freeing advances the generation,
//! and a slot whose generations are used up is retired, so a context never gives out the same handle twice. Objects are
//! charged to the context and the table is not: live bytes depend only on what is alive.

use std::any::Any;
use std::ffi::{c_char, c_void};
use std::sync::atomic::{AtomicU64, Ordering};

use super::status::{Outcome, fail};
use crate::control;

const GENERATION_BITS: u32 = 16;
const SLOT_BITS: u32 = 24;
const TAGS: u64 = (1 << (64 - SLOT_BITS - GENERATION_BITS)) - 1;

static CONTEXTS_MADE: AtomicU64 = AtomicU64::new(0);

/// An opaque C type, and the object that its handles stand for.
pub trait Handle {
    type Object: Any + Send;
    const NAME: &str;
}

/// Declares what a C type stands for.
macro_rules! handle {
    ($name:ident => $object:ty) => {
        impl $crate::ffi::arena::Handle for $name {
            type Object = $object;
            const NAME: &str = stringify!($name);
        }
    };
}
pub(super) use handle;

struct Entry {
    object: Box<dyn Any + Send>,
    type_name: &'static str,
    /// The number of entries made before this one.
    serial: u64,
    /// Whether no release drops it. Such an entry is not in the list by age.
    is_kept: bool,
    /// The neighbours in the list of entries by age.
    older: Option<usize>,
    newer: Option<usize>,
    /// For a view, the entry that it was taken from.
    owner: Option<usize>,
    /// The newest view of an object, or the next older view of a view's owner.
    view: Option<usize>,
}

#[derive(Default)]
struct Slot {
    generation: u32,
    entry: Option<Entry>,
    next_vacant: Option<usize>,
}

pub struct Arena {
    tag: u64,
    slots: Vec<Slot>,
    vacant: Option<usize>,
    newest: Option<usize>,
    made: u64,
}

impl Arena {
    pub fn new() -> Self {
        let tag = CONTEXTS_MADE.fetch_add(1, Ordering::Relaxed) % TAGS + 1;
        Self { tag, slots: Vec::new(), vacant: None, newest: None, made: 0 }
    }

    fn entry(&mut self, slot: usize) -> &mut Entry {
        self.slots[slot].entry.as_mut().expect("links lead to live entries")
    }

    /// The slot and the entry of a handle. `name` is that of the argument.
    fn find(&self, handle: *const c_void, name: &str) -> Outcome<(usize, &Entry)> {
        let bits = handle.addr() as u64;
        if bits == 0 {
            fail!(CONTACT_NULL_ARGUMENT, "the argument '{name}' is NULL");
        }
        let index = (bits >> GENERATION_BITS) as usize % (1 << SLOT_BITS);
        let Some(slot) = self.slots.get(index).filter(|_| bits >> (SLOT_BITS + GENERATION_BITS) == self.tag) else {
            fail!(CONTACT_BAD_HANDLE, "the argument '{name}' is a handle of another context, or no handle at all");
        };
        match &slot.entry {
            Some(entry) if u64::from(slot.generation) == bits % (1 << GENERATION_BITS) && entry.owner.is_none() => {
                Ok((index, entry))
            }
            _ => fail!(CONTACT_BAD_HANDLE, "the argument '{name}' is a handle that has been freed"),
        }
    }

    pub fn get<H: Handle>(&self, handle: *const H, name: &str) -> Outcome<&H::Object> {
        let (_, entry) = self.find(handle.cast(), name)?;
        match entry.object.downcast_ref() {
            Some(object) => Ok(object),
            None => {
                fail!(CONTACT_BAD_HANDLE, "the argument '{name}' has the type {}, not {}", entry.type_name, H::NAME)
            }
        }
    }

    /// The object of a handle that may be NULL.
    #[cfg(not(test))]
    pub fn get_if_any<H: Handle>(&self, handle: *const H, name: &str) -> Outcome<Option<&H::Object>> {
        if handle.is_null() { Ok(None) } else { self.get(handle, name).map(Some) }
    }

    fn insert(&mut self, object: Box<dyn Any + Send>, type_name: &'static str) -> Outcome<usize> {
        control::check_memory(0);
        let slot = match self.vacant {
            Some(slot) => slot,
            None if self.slots.len() == 1 << SLOT_BITS => {
                fail!(CONTACT_LIMIT, "the context is at its limit of 2^{SLOT_BITS} handles and views")
            }
            None => {
                control::uncharged(|| control::grow(&mut self.slots, 1));
                self.slots.push(Slot::default());
                self.slots.len() - 1
            }
        };
        self.vacant = self.slots[slot].next_vacant.take();
        let older = self.newest.replace(slot);
        if let Some(older) = older {
            self.entry(older).newer = Some(slot);
        }
        let entry =
            Entry { object, type_name, serial: self.made, is_kept: false, older, newer: None, owner: None, view: None };
        self.slots[slot].entry = Some(entry);
        self.made += 1;
        Ok(slot)
    }

    pub fn add<H: Handle>(&mut self, object: H::Object) -> Outcome<*mut H> {
        let slot = self.insert(Box::new(object), H::NAME)?;
        let bits = (self.tag << SLOT_BITS | slot as u64) << GENERATION_BITS | u64::from(self.slots[slot].generation);
        Ok(std::ptr::without_provenance_mut(bits as usize))
    }

    /// The handle of an object, or NULL if there is none.
    #[cfg(not(test))]
    pub fn add_if_any<H: Handle>(&mut self, object: Option<H::Object>) -> Outcome<*mut H> {
        object.map_or(Ok(std::ptr::null_mut()), |object| self.add(object))
    }

    /// Keeps an array for as long as a handle lives, and returns its address.
    pub fn add_view<H: Handle, T: Any + Send>(&mut self, owner: *const H, items: Vec<T>) -> Outcome<*const T> {
        let (owner, _) = self.find(owner.cast(), H::NAME)?;
        let address = items.as_ptr();
        let slot = self.insert(Box::new(items), "view")?;
        self.entry(slot).owner = Some(owner);
        self.entry(slot).view = self.entry(owner).view.replace(slot);
        Ok(address)
    }

    /// Makes a view of an array, and returns it with its length.
    pub fn add_array<H: Handle, T: Any + Send>(
        &mut self,
        owner: *const H,
        items: Vec<T>,
    ) -> Outcome<(*const T, usize)> {
        let count = items.len();
        Ok((self.add_view(owner, items)?, count))
    }

    /// Makes a handle of each object, and an array of them that is a view of `owner`.
    pub fn add_handles<H: Handle, Owner: Handle>(
        &mut self,
        owner: *const Owner,
        objects: Vec<H::Object>,
    ) -> Outcome<(*const *mut H, usize)> {
        // As numbers, the handles are `Send`.
        let mut handles = control::with_capacity(objects.len());
        for object in objects {
            handles.push(self.add::<H>(object)?.addr());
        }
        let (address, count) = self.add_array(owner, handles)?;
        Ok((address.cast(), count))
    }

    pub fn add_text<H: Handle>(&mut self, owner: *const H, text: String) -> Outcome<*const c_char> {
        let mut bytes = text.into_bytes();
        control::grow(&mut bytes, 1);
        bytes.push(0);
        Ok(self.add_view(owner, bytes)?.cast())
    }

    /// Takes an entry out of the list by age, unless it has left that already.
    fn unlist(&mut self, slot: usize) {
        let Entry { is_kept: false, older, newer, .. } = *self.entry(slot) else { return };
        if let Some(older) = older {
            self.entry(older).newer = newer;
        }
        match newer {
            Some(newer) => self.entry(newer).older = older,
            None => self.newest = older,
        }
    }

    /// Exempts an object from every release.
    pub fn keep(&mut self, handle: *const c_void) -> Outcome<()> {
        let (slot, _) = self.find(handle, "handle")?;
        self.unlist(slot);
        self.entry(slot).is_kept = true;
        Ok(())
    }

    /// Drops one entry, and returns its link to a view.
    fn remove(&mut self, index: usize) -> Option<usize> {
        self.unlist(index);
        let slot = &mut self.slots[index];
        let entry = slot.entry.take().expect("links lead to live entries");
        slot.generation += 1;
        if slot.generation < 1 << GENERATION_BITS {
            slot.next_vacant = self.vacant.replace(index);
        }
        entry.view
    }

    /// Drops an object and its views.
    pub fn free(&mut self, handle: *const c_void) -> Outcome<()> {
        let mut next = Some(self.find(handle, "handle")?.0);
        while let Some(slot) = next {
            next = self.remove(slot);
        }
        Ok(())
    }

    pub fn mark(&self) -> u64 {
        self.made
    }

    /// Drops what was made since the mark. Newest first, so each view goes before its owner and its older views.
    pub fn release(&mut self, mark: u64) {
        while let Some(slot) = self.newest.filter(|&slot| self.entry(slot).serial >= mark) {
            let owner = self.entry(slot).owner;
            let older_view = self.remove(slot);
            if let Some(owner) = owner {
                self.entry(owner).view = older_view;
            }
        }
    }
}
